"""The SQL functions that need Python."""

from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection


def register_functions(con: DuckDBPyConnection) -> None:
    """Adds `t_quantile(p, df)` to a database."""
    register: Any = con.create_function
    register("t_quantile", _t_quantile, ["double", "double"], "double", type="arrow")


def _t_quantile(probability: pa.Array, degrees_of_freedom: pa.Array) -> pa.Array:
    from scipy.special import stdtrit

    return pa.array(stdtrit(degrees_of_freedom.to_numpy(), probability.to_numpy()))
