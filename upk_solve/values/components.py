"""Connected components.

Proof format 1 freezes the order of the components and within each, by which `circular` numbers them.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from upk_solve.values.problem import Problem


def components(problem: Problem) -> list[tuple[list[int], list[int]]]:
    """The vertices and the edges of each component, in increasing order; the smallest component first."""
    neighbours: list[list[int]] = [[] for _ in problem.vertices]
    for tail, head in problem.edges:
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    edges_with: dict[int, list[int]] = {}
    found: list[tuple[list[int], list[int]]] = []
    for root in problem.vertices:
        if root not in edges_with:
            vertices, edges = [root], list[int]()
            edges_with[root] = edges
            for v in vertices:
                for w in neighbours[v]:
                    if w not in edges_with:
                        edges_with[w] = edges
                        vertices.append(w)
            found.append((sorted(vertices), edges))
    for e, (tail, _) in enumerate(problem.edges):
        edges_with[tail].append(e)
    return sorted(found, key=lambda component: len(component[1]))


def sources(problem: Problem) -> list[int]:
    entered = bytearray(problem.vertex_count)
    for _, head in problem.edges:
        entered[head] = True
    return [v for v in problem.vertices if not entered[v]]
