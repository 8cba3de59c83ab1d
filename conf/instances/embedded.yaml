# Points joined to their nearest, with the rotation of a hidden drawing.
family: embedded-neighbours
parameters: {count: 3, k: 4}
grid: {n: [10, 15, 25, 50, 150]}
