using System.Globalization;
using System.Numerics;
using System.Text;
using Corner = (int X, int Y);

namespace NeuroBasis.Reporting.Figures.Brains;

/// <summary>The smoothed border of a set of pixels.</summary>
internal static class Contour
{
    /// <summary>An SVG path around the pixels that are inside, each of the given size.</summary>
    public static string Path(int columns, int rows, Func<int, int, bool> isInside, Vector2 pixelSize)
    {
        var path = new StringBuilder();
        foreach (var loop in Loops(Edges(columns, rows, isInside)))
        {
            // A short loop is a few voxels, whose corners smoothing would cut off.
            var passes = Math.Min(4, loop.Length / 24);
            var points = Enumerable.Range(0, passes).Aggregate(loop, (rough, _) => Smoothed(rough));
            foreach (var (place, point) in points.Index().Where(point => passes < 2 || point.Index % 2 == 0))
            {
                var (x, y) = (point.X * pixelSize.X, point.Y * pixelSize.Y);
                path.Append(CultureInfo.InvariantCulture, $"{(place == 0 ? 'M' : ' ')}{x:0.#} {y:0.#}");
            }

            path.Append('z');
        }

        return path.ToString();
    }

    /// <summary>Every side between a pixel inside and one outside, running clockwise around the inside.</summary>
    private static List<(Corner From, Corner To)> Edges(int columns, int rows, Func<int, int, bool> isInside)
    {
        List<(Corner, Corner)> edges = [];
        for (var y = 0; y < rows; y++)
        {
            for (var x = 0; x < columns; x++)
            {
                if (isInside(x, y))
                {
                    AddIfOutside(x, y - 1, (x, y), (x + 1, y));
                    AddIfOutside(x + 1, y, (x + 1, y), (x + 1, y + 1));
                    AddIfOutside(x, y + 1, (x + 1, y + 1), (x, y + 1));
                    AddIfOutside(x - 1, y, (x, y + 1), (x, y));
                }
            }
        }

        return edges;

        void AddIfOutside(int x, int y, Corner from, Corner to)
        {
            if (x < 0 || y < 0 || x == columns || y == rows || !isInside(x, y))
            {
                edges.Add((from, to));
            }
        }
    }

    // As many edges leave a corner as reach it, so a walk can only end where it began.
    private static IEnumerable<Vector2[]> Loops(List<(Corner From, Corner To)> edges)
    {
        var ways = edges.GroupBy(edge => edge.From, edge => edge.To)
            .ToDictionary(ends => ends.Key, ends => new Stack<Corner>(ends));
        foreach (var (start, _) in edges)
        {
            List<Vector2> loop = [];
            for (var corner = start; ways[corner].TryPop(out var next); corner = next)
            {
                loop.Add(new Vector2(corner.X, corner.Y));
            }

            if (loop.Count > 0)
            {
                yield return [.. loop];
            }
        }
    }

    private static Vector2[] Smoothed(Vector2[] loop) =>
    [
        .. loop.Select((point, at) =>
            (loop[(at + loop.Length - 1) % loop.Length] + (2 * point) + loop[(at + 1) % loop.Length]) / 4),
    ];
}
