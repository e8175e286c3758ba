# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  need-strict-set:
    outcome: answer
    value: "2"
    output:
      - "old"
    steps: 6
    rules:
      - [alloc, print]
      - [sequence]
      - [set]
      - [sequence]
      - [deref]
