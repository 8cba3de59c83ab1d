# @package _global_
# What does it cost, in crossings and in time, to fix the rotation?
defaults:
  - override /problem: lcr
  - override /limits: short
  - override /instances: small

instances:
  rotation: random

hydra:
  sweeper:
    params:
      problem.fixed_rotation: false,true
