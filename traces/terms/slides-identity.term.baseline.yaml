# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  need:
    outcome: answer
    value: "λy. y"
    output: []
    steps: 5
    rules:
      - [alloc, β_need]
      - [alloc-env, deref]
      - [deref]
