// The command's copy of the thread that writes a large site.
import { holdYoungHeap } from "./tuning.js";
import "../build/output-worker.js";

// V8 undoes this for the whole process whenever it sets up a thread.
holdYoungHeap();
