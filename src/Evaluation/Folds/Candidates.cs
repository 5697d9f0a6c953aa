using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A table's columns as a fold's selections see them, and the solver that holds their training rows.</summary>
internal sealed record Candidates(CentredRows Columns, Selector Selector);
