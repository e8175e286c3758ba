# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: stuck
    output: []
    steps: 5
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value]
  need:
    outcome: stuck
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
  lazy:
    outcome: stuck
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, init-env]
      - [deref]
  modest:
    outcome: stuck
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
  full:
    outcome: stuck
    output: []
    steps: 11
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
  need-abort:
    outcome: stuck
    output: []
    steps: 19
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
      - [fail]
      - [raise]
      - [raise]
      - [catch]
      - [deref]
      - [arr_need]
      - [deref]
  need-resume:
    outcome: answer
    value: "4"
    output: []
    steps: 28
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_resume]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_resume]
      - [deref]
      - [fail]
      - [raise]
      - [raise]
      - [catch]
      - [deref]
      - [arr_resume]
      - [deref]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
