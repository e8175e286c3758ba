# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  init-graphs:
    outcome: answer
    value: "0"
    output:
      - "a"
      - "c"
      - "b"
    steps: 13
    rules:
      - [alloc, print]
      - [sequence]
      - [print]
      - [sequence]
      - [deref]
      - [deref]
      - [sequence]
      - [print]
      - [deref]
      - [sequence]
      - [deref]
      - [sequence]
