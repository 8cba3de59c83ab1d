# @package _global_
# How many crossings does each step of k save?
defaults:
  - override /limits: short
  - override /instances: family

instances:
  family: random-dag
  parameters: {n: 10, m: 26, count: 8}
problem:
  fewest_crossings: true

hydra:
  sweeper:
    params:
      problem.k: 1,2,3,4,1000
