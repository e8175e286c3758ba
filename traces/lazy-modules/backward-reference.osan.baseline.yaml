# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "3"
    output: []
    steps: 10
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, deref_value]
      - [call]
      - [alloc-env_value, deref_value]
      - [deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "3"
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "3"
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [deref]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "3"
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "3"
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [deref]
