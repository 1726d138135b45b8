import { defineConfig } from "vitest/config";

const slowSuites = ["browser", "conformance"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: slowSuites.map((name) => `test/${name}/**`),
          testTimeout: 60_000,
        },
      },
      ...slowSuites.map((name) => ({
        test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 300_000, hookTimeout: 300_000 },
      })),
    ],
  },
});
