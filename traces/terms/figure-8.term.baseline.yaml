# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  need:
    outcome: answer
    value: "λy′. y"
    output: []
    steps: 8
    rules:
      - [alloc, β_need]
      - [alloc-env, deref]
      - [β_need]
      - [alloc, deref]
      - [deref]
