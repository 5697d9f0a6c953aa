namespace NeuroBasis.Cmr.Fast;

/// <summary>
/// Finds the place with the least error on a descending grid of lambdas, without trying all. It widens a range of places, first
/// toward larger lambdas, until the error has turned up on both sides of the best. A tie goes to the larger lambda.
/// </summary>
/// <param name="First">The place to start at.</param>
/// <param name="FewestPastBest">How many places beyond the best end a side, if the error has clearly risen there.</param>
/// <param name="MostPastBest">How many end it in any case.</param>
internal sealed record ValidationWalk(int First, int FewestPastBest, int MostPastBest)
{
    private const double ClearRise = 1.1;

    /// <summary>Tries every place, from the largest lambda down.</summary>
    public static ValidationWalk Whole(int places) => new(0, places, places);

    /// <summary>Returns the best place.</summary>
    /// <param name="places">The grid's size.</param>
    /// <param name="errorsOf">The errors of a stretch of places. Each lies next to one that came before it.</param>
    public int Run(int places, Func<int[], double[]> errorsOf)
    {
        var errors = new SortedDictionary<int, double>();
        int low = First, high = First, best = First;
        for (int[] stretch = [First, .. Next()]; stretch.Length > 0; stretch = Next())
        {
            foreach (var (place, error) in stretch.Zip(errorsOf(stretch)))
            {
                (errors[place], low, high) = (error, Math.Min(low, place), Math.Max(high, place));
            }

            best = errors.MinBy(pair => pair.Value).Key;
        }

        return best;

        int[] Next() => Beyond(low, -1) is [_, ..] larger ? larger : Beyond(high, 1);

        int[] Beyond(int edge, int direction)
        {
            var past = Math.Abs(edge - best);
            var count = past < FewestPastBest ? FewestPastBest - past
                : past >= MostPastBest || errors[edge] > ClearRise * errors[best] ? 0
                : FewestPastBest;
            var onward = Enumerable.Range(1, count).Select(distance => edge + (direction * distance));
            return [.. onward.Where(place => place >= 0 && place < places)];
        }
    }
}
