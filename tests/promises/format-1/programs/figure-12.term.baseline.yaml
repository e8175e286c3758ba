# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  lazy:
    outcome: answer
    value: "1"
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [init]
      - [deref]
      - [deref]
      - [arr_lazy]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
