"""Serves the requests of ../harness/driver.js with SciPy."""

import json
import sys
import time

import numpy as np
import scipy
import scipy.io
import scipy.sparse.linalg
from scipy import linalg, optimize, sparse


def describe_blas():
    try:
        from threadpoolctl import threadpool_info
    except ImportError:
        return "BLAS unknown (install threadpoolctl to see it)"
    pools = {
        f"{pool['internal_api']} {pool['version']}, {pool.get('architecture')}, {pool['num_threads']} threads"
        for pool in threadpool_info()
        if pool["user_api"] == "blas"
    }
    return "; ".join(sorted(pools)) or "an untuned or unknown BLAS"


def read_array(kind, rows, cols, nnz, file, **_):
    with open(file, "rb") as stream:
        if kind == "sparse":
            col_ptr = np.fromfile(stream, np.int32, cols + 1)
            row_index = np.fromfile(stream, np.int32, nnz)
            return sparse.csc_matrix((np.fromfile(stream), row_index, col_ptr), (rows, cols))
        values = np.fromfile(stream, complex if kind == "complex" else float)
    return values if kind == "vector" else values.reshape((rows, cols), order="F")


def mmread(path):
    """On one thread. Since SciPy 1.12 the reader is fast_matrix_market, which takes all cores."""
    reader = getattr(scipy.io, "_fast_matrix_market", None)
    if reader:
        reader.PARALLELISM = 1
    return scipy.io.mmread(path)


def highs(c, A, lower, upper, row_lower, row_upper, **options):
    """Native HiGHS, without the checks and copies of linprog: [seconds, is optimal, is stopped, objective]."""
    from scipy.optimize._highspy import _core as core

    lp = core.HighsLp()
    lp.num_row_, lp.num_col_ = lp.a_matrix_.num_row_, lp.a_matrix_.num_col_ = A.shape
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = A.indptr, A.indices, A.data
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = c, lower, upper
    lp.row_lower_, lp.row_upper_ = row_lower, row_upper
    solver = core._Highs()
    for name, value in {"output_flag": False, **options}.items():
        solver.setOptionValue(name, value)
    solver.passModel(lp)
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    status, known = solver.getModelStatus(), core.HighsModelStatus
    return [seconds, status == known.kOptimal, status == known.kTimeLimit, solver.getObjectiveValue()]


def until_idle():
    """BLAS threads spin for a while after their work, which would slow the next turn."""
    for _ in range(100):
        start = time.process_time()
        time.sleep(0.02)
        if time.process_time() - start < 0.002:
            return


class Runner:
    def load(self, inputs):
        self.scope = {"np": np, "linalg": linalg, "optimize": optimize, "sparse": sparse, "mmread": mmread, "highs": highs}
        self.scope.update((array["name"], read_array(**array)) for array in inputs)
        return {}

    def time(self, call, seconds):
        run = eval(f"lambda: {call}", self.scope)
        calls, elapsed, start = 0, 0, time.perf_counter()
        while calls == 0 or elapsed < seconds:
            self.result = run()
            calls += 1
            elapsed = time.perf_counter() - start
        until_idle()
        return {"seconds": elapsed / calls}

    def answer(self, file):
        is_complex = np.iscomplexobj(self.result)
        result = np.asarray(self.result, complex if is_complex else float)
        result.ravel(order="F").tofile(file)
        rows, cols = (*result.shape, 1, 1)[:2]
        return {"rows": 2 * rows if is_complex else rows, "cols": cols}


def main():
    about = f"{scipy.__version__} under {sys.executable}; {describe_blas()}"
    print(json.dumps({"about": about}), flush=True)
    runner = Runner()
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = getattr(runner, request.pop("op"))(**request)
        except Exception as error:
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)


main()
