# @package _global_
# Many jobs on one hard question: see docs/guide/long-runs.md.
defaults:
  - override /instances: folder
  - override /limits: long

study:
  _target_: upk_experiments.studies.cubes.Cubes
  job: 0  # study.job=range(N) starts N jobs
  runs:  # set these as in any sweep
    instances: ${instances}
    problem: ${problem}
    encoding: ${encoding}
    backend: ${backend}
    methods: ${methods}
    limits: ${limits}
    seed: ${seed}
