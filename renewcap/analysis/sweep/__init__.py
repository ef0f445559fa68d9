"""Large studies: a grid or a sample of scenarios, solved on any executor and written to a file as they finish."""

from renewcap.analysis.sweep.designs import Grid, Sample
from renewcap.analysis.sweep.executors import dask_workers, local_workers
from renewcap.analysis.sweep.run import SweepReport, sweep

__all__ = ["Grid", "Sample", "SweepReport", "dask_workers", "local_workers", "sweep"]
