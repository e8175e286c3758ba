# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "λx′. x′"
    output: []
    steps: 7
    rules:
      - [alloc_value, β_need]
      - [alloc-env_value, deref_value]
      - [deref_value]
      - [arr_value]
      - [deref_value]
