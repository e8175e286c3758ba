# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 3
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value]
  need:
    outcome: answer
    value: "4"
    output: []
    steps: 15
    rules:
      - [alloc, deref]
      - [alloc-env, arr_need]
      - [alloc-env, set-env]
      - [deref]
      - [sequence]
      - [deref]
      - [sequence]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "4"
    output: []
    steps: 15
    rules:
      - [alloc, deref]
      - [alloc-env, init]
      - [alloc-env, set-env]
      - [deref]
      - [sequence]
      - [deref]
      - [sequence]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "4"
    output: []
    steps: 15
    rules:
      - [alloc, deref]
      - [alloc-env, arr_modest]
      - [alloc-env, set-env]
      - [deref]
      - [sequence]
      - [deref]
      - [sequence]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "4"
    output: []
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, arr_full]
      - [alloc-env, set-env]
      - [deref]
      - [sequence]
      - [deref]
      - [sequence]
      - [deref]
      - [deref]
      - [add]
      - [deref]
  need-strict-set:
    outcome: answer
    value: "4"
    output:
      - "b is evaluated"
    steps: 17
    rules:
      - [alloc, deref]
      - [alloc-env, arr_need]
      - [alloc-env, print]
      - [sequence]
      - [set-env]
      - [deref]
      - [sequence]
      - [deref]
      - [sequence]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
