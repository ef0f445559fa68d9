"""A mesh that moves with the moment at which the last plant is dismantled.

A fleet sold off in a hurry can leave the market almost empty until the reserve returns. The price then has a spike,
minutes wide, which is worth enough to move its own date by years. A fixed mesh chases it a node at a time. Here the
date is one more unknown, K = 0 there is one more equation, and the short steps round it move along.
"""

from collections.abc import Iterator

import numpy as np

from renewcap.solvers.banded import solve_banded
from renewcap.solvers.mesh import Mesh
from renewcap.solvers.problem import Array, Flags, PerMember
from renewcap.solvers.scheme import Evaluation, Scheme
from renewcap.solvers.trajectory import Trajectory

# Years from the sell-out to the nodes on either side of it.
_OFFSETS = np.geomspace(1e-6, 2, 44)
_BEYOND, _NUDGE = 0.2, 1e-6  # years
_NO_FLEET = 1e-3  # MW
_MOST_TRIED = 2


def is_abrupt(path: Trajectory) -> PerMember:
    """Whether a member sells out and its market halves in one step, which two fixed meshes can get equally wrong."""
    total = path.capacity + path.reserve
    return np.logical_and((total[:-1] > 2 * total[1:]).any(axis=0), _last_steps(path).any(axis=0))


def _last_steps(path: Trajectory) -> Flags:
    """Those in which the last plant goes. Newton's method may leave a trace of the fleet in the steps after it."""
    on_zero = path.evaluation.on_zero
    assert on_zero is not None
    return on_zero & np.diff(on_zero, axis=0, prepend=False) & (path.capacity[:-1] > _NO_FLEET)


def anchored(path: Trajectory) -> Iterator[tuple[Scheme, Array]]:
    """A single path on a mesh round each of its sell-outs, from the one that leaves the least reserve.

    A sell-out cannot move past one of the problem's dates, so each is also offered on the far side of the nearest.
    """
    total = path.capacity + path.reserve
    start, end = path.time[[0, -1]]
    dates = [date for date in path.problem.dates if start < date < end - _BEYOND]
    nodes = 1 + np.flatnonzero(_last_steps(path))
    for node in sorted(nodes, key=lambda node: total[node])[:_MOST_TRIED]:
        empty = path.time[node]
        yield _moved_to(path, empty, path.mesh.middle[node - 1])
        if dates:
            date = dates[np.abs(dates - empty).argmin()]
            yield _moved_to(path, empty, date + _BEYOND if empty <= date else max(date - _BEYOND, 0.5 * (start + date)))


def _moved_to(path: Trajectory, empty: float, sellout: float) -> tuple[Scheme, Array]:
    """The path, whose fleet is gone by the year `empty`, stretched so that it goes in the year `sellout`."""
    start, end = path.mesh.nodes[[0, -1]]
    nodes = np.concatenate([sellout - _OFFSETS, [sellout], sellout + _OFFSETS])
    nodes = np.union1d(path.mesh.nodes, nodes[(start < nodes) & (nodes < end)])
    mesh = Mesh(nodes, path.mesh.year_nodes[:0], int(nodes.searchsorted(sellout)))
    stretched = Mesh(np.interp(nodes, [start, sellout, end], [start, empty, end]), mesh.year_nodes)
    return Scheme(path.problem, path.scheme.starts, mesh), path.carried_to(stretched)


def _room(scheme: Scheme) -> tuple[float, float, float]:
    """The sell-out, between the nearest times that cannot move: the mesh's ends, and the problem's dates."""
    nodes = scheme.mesh.nodes
    date = nodes[scheme.mesh.sellout]
    fixed = [nodes[0], *scheme.problem.dates, nodes[-1]]
    before, after = max(time for time in fixed if time <= date), min(time for time in fixed if time > date)
    return before, date, np.nextafter(after, 0)


def delayed(scheme: Scheme, years: float) -> Scheme:
    mesh = scheme.mesh
    nodes = mesh.nodes + np.interp(mesh.nodes, _room(scheme), [0.0, years, 0.0])
    return Scheme(scheme.problem, scheme.starts, Mesh(nodes, mesh.year_nodes, mesh.sellout), scheme.damping)


def newton_step(scheme: Scheme, state: Array, at: Evaluation) -> tuple[Array, float]:
    """What to take from the state, and the years to add to the sell-out, which goes at most halfway to a fixed time."""
    jacobian, node = scheme.jacobian(state, at), scheme.mesh.sellout
    step = solve_banded(jacobian, at.residual)
    if not node:
        return step, 0.0
    before, date, after = _room(scheme)
    nudge = _NUDGE * min(date - before, after - date, 1.0)
    per_year = solve_banded(jacobian, delayed(scheme, nudge).evaluate(state).residual - at.residual) / nudge
    years = (state[-1, node] - step[-1, node - 1]) / per_year[-1, node - 1]
    share = min(1.0, 0.5 * (after - date if years > 0 else date - before) / abs(years))
    return share * (step + years * per_year), share * years


def with_nodes_at(path: Trajectory, times: Array) -> Trajectory:
    """The path with a node to be read at each of `times`, since its own nodes have moved off them."""
    nodes = np.union1d(path.mesh.nodes, times)
    scheme = Scheme(path.problem, path.scheme.starts, Mesh(nodes, nodes.searchsorted(times)))
    state = path.carried_to(scheme.mesh)
    return Trajectory(scheme, state, scheme.evaluate(state))
