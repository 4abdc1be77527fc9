# What the shipped weights were trained with: micromamba create -f training/environment.yml
name: hrvstream-training
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pytorch-cpu=2.13.0
  - numpy=2.5.4
  - scipy=1.18.1
