/** `once compute` calls `compute` when it is first asked, and gives the same answer from then on. */
export function once<Value>(compute: () => Value): () => Value {
  let answer: { value: Value } | undefined;
  return () => {
    answer ??= { value: compute() };
    return answer.value;
  };
}

/** Like `once`, for each key. */
export function onceEach<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, { value: Value }>();
  return (key) => {
    const answer = answers.get(key) ?? { value: compute(key) };
    answers.set(key, answer);
    return answer.value;
  };
}
