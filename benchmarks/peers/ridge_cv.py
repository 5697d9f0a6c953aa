"""Times scikit-learn's RidgeCV on the folds given as lists of held-out rows, and prints each fold's penalty."""

import sys
import time

import numpy as np
from sklearn.linear_model import RidgeCV
from sklearn.preprocessing import StandardScaler
from threadpoolctl import threadpool_info

x = np.genfromtxt(sys.argv[1], delimiter=",", skip_header=1)[:, 1:]
y = np.fromfile(sys.argv[2], dtype=np.float32, offset=352).reshape(len(x), -1).astype(np.float64)
blas = [library for library in threadpool_info() if library["user_api"] == "blas"]
if not blas:
    sys.exit("NumPy has no optimised BLAS here, which would flatter NeuroBasis. Install OpenBLAS.")

penalties = []
start = time.process_time()
for fold in sys.argv[3:]:
    held_out = [int(row) for row in fold.split(",")]
    training = np.setdiff1d(np.arange(len(x)), held_out)
    scaler = StandardScaler().fit(x[training])
    model = RidgeCV(alphas=np.logspace(-2, 4, 13)).fit(scaler.transform(x[training]), y[training])
    model.predict(scaler.transform(x[held_out]))
    penalties.append(model.alpha_)

print(blas[0]["internal_api"], blas[0]["version"], blas[0].get("architecture", ""))
print(time.process_time() - start, *penalties)
