"""Prints the milliseconds that SciPy's cKDTree takes to build and query, on one thread, and the sum of K-th distances."""
import sys
import time

import numpy as np
from scipy.spatial import cKDTree

points = np.fromfile(sys.argv[1]).reshape(-1, 4)
k = int(sys.argv[2])
start = time.perf_counter()
distances, _ = cKDTree(points).query(points, k=k + 1, workers=1)
print(1000 * (time.perf_counter() - start), distances[:, k].sum())
