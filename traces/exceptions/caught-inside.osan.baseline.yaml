# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: stuck
    output: []
    steps: 4
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value]
  need:
    outcome: stuck
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
  lazy:
    outcome: stuck
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
  modest:
    outcome: stuck
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
  full:
    outcome: stuck
    output: []
    steps: 10
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
  need-abort:
    outcome: answer
    value: "41"
    output: []
    steps: 25
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [raise]
      - [catch]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [arr_need]
      - [deref]
      - [deref]
      - [prj]
      - [add]
      - [deref]
      - [prj]
  need-resume:
    outcome: answer
    value: "41"
    output: []
    steps: 25
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_resume]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_resume]
      - [raise]
      - [catch]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [arr_resume]
      - [deref]
      - [deref]
      - [prj]
      - [add]
      - [deref]
      - [prj]
