namespace NeuroBasis.Evaluation.Simulation;

/// <summary>Finds the step of the paper's grid with the least validation error. A tie goes to the larger lambda.</summary>
internal static class GridSearch
{
    /// <summary>The error has clearly turned up once this many steps in a row were no better than the best.</summary>
    public const int Patience = 2;

    public static int Whole(Func<int, double> error) =>
        Enumerable.Range(Scenario.LowestStep, Scenario.HighestStep - Scenario.LowestStep + 1).Reverse().MinBy(error);

    /// <summary>
    /// Widens a range of steps, one neighbour at a time, until the error has turned up on both sides of its best.
    /// </summary>
    public static int Walk(int first, Func<int, double> error)
    {
        int low = first, high = first, best = first;
        var least = error(first);
        while (true)
        {
            var goesUp = high < Math.Min(best + Patience, Scenario.HighestStep);
            if (!goesUp && low <= Math.Max(best - Patience, Scenario.LowestStep))
            {
                return best;
            }

            var step = goesUp ? ++high : --low;
            var value = error(step);
            if (value < least || (value == least && goesUp))
            {
                (best, least) = (step, value);
            }
        }
    }
}
