# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "<module>"
    output:
      - "hi"
    steps: 10
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, print]
      - [alloc-env_value, deref_value]
      - [deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "<module>"
    output: []
    steps: 11
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
      - [deref]
  lazy:
    outcome: answer
    value: "<module>"
    output: []
    steps: 11
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
      - [deref]
  modest:
    outcome: answer
    value: "<module>"
    output: []
    steps: 11
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [prj]
      - [β_need]
      - [alloc, alloc-env, deref]
      - [deref]
  full:
    outcome: answer
    value: "<module>"
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [β_need]
      - [alloc, alloc-env, deref]
      - [deref]
