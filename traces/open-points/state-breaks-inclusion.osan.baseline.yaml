# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "7"
    output: []
    steps: 11
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, set-env_value]
      - [alloc-env_value, deref_value]
      - [equal]
      - [if-true]
      - [deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "7"
    output: []
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
      - [set-env]
      - [deref]
      - [deref]
      - [equal]
      - [if-true]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "7"
    output: []
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, init]
      - [deref]
      - [set-env]
      - [deref]
      - [deref]
      - [equal]
      - [if-true]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "7"
    output: []
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
      - [set-env]
      - [deref]
      - [deref]
      - [equal]
      - [if-true]
      - [deref]
      - [prj]
  full:
    outcome: unsound-init
    output: []
    steps: 11
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [deref]
      - [equal]
      - [if-false]
      - [deref]
      - [arr_full]
