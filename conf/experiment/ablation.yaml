# @package _global_
# What does each method gain? All of them, and all but one.
defaults:
  - override /problem: lcr
  - override /limits: short

hydra:
  sweeper:
    params:
      methods.use: default,-planarity,-turning,-exact,-restriction,-heuristic,-counting,-parts
