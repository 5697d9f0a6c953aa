"""Times scikit-learn's MultiTaskLasso on prepared folds, at the lambda that NeuroBasis selected."""

import sys
import time

import numpy as np
from sklearn.linear_model import MultiTaskLasso

samples, words, voxels = (int(size) for size in sys.argv[1:4])
for stem in sys.argv[5:]:
    x = np.asfortranarray(np.fromfile(stem + ".x").reshape(samples, words))
    y = np.fromfile(stem + ".y").reshape(samples, voxels)
    penalty = float(np.fromfile(stem + ".lambda")[0])
    # scikit-learn divides the squared loss by 2n, and NeuroBasis by sqrt(n).
    model = MultiTaskLasso(alpha=penalty / (2 * np.sqrt(samples)), fit_intercept=False)
    start = time.process_time()
    model.fit(x, y)
    print(time.process_time() - start, repr(penalty))
    np.ascontiguousarray(model.coef_.T).tofile(stem + ".sklearn")
