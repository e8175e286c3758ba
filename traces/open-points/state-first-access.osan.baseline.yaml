# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "2"
    output: []
    steps: 13
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, set-env_value]
      - [alloc-env_value, deref_value]
      - [arr_value]
      - [deref_value]
      - [deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "1"
    output: []
    steps: 16
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [set-env]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "1"
    output: []
    steps: 16
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [set-env]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "1"
    output: []
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "1"
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [deref]
