using System.Xml.Linq;

namespace NeuroBasis.Reporting.Figures;

/// <summary>Places labels on a canvas so that none covers another. The first to ask get the room.</summary>
internal sealed class LabelSpace(double width)
{
    public const double Size = 11;
    public const double LineHeight = 12;

    private const int LongestLabel = 18;

    private readonly List<(double Left, double Right, double Baseline)> _taken = [];

    /// <summary>The label, centred on x at the first of the baselines that has room. Null if none has.</summary>
    public XElement? Place(string text, double x, IEnumerable<double> baselines)
    {
        var label = Svg.Label(text, LongestLabel);
        var half = (Svg.TextWidth(label, Size) / 2) + 1;
        var centre = Math.Clamp(x, half, width - half);
        foreach (var baseline in baselines)
        {
            var isTaken = _taken.Exists(other =>
                Math.Abs(other.Baseline - baseline) < LineHeight - 0.5
                && other.Left < centre + half
                && other.Right > centre - half);
            if (!isTaken)
            {
                _taken.Add((centre - half, centre + half, baseline));
                return Svg.Text(label, centre, baseline, Size, "middle");
            }
        }

        return null;
    }
}
