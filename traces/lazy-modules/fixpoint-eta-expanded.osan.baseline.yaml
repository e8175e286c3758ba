# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "<module>"
    output: []
    steps: 15
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
      - [β_need]
      - [alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "<module>"
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
  lazy:
    outcome: answer
    value: "<module>"
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
  modest:
    outcome: answer
    value: "<module>"
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
  full:
    outcome: answer
    value: "<module>"
    output: []
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [β_need]
      - [alloc, alloc-env, deref]
