using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>The cause of an error that arose after a participant's images were listed. It lets inspect show them.</summary>
internal sealed class DoubtfulImages(IReadOnlyList<ImageRow> rows, IReadOnlyList<string> doubts) : Exception
{
    private const string WayOn =
        "To decide image by image, run 'neurobasis inspect' on the same inputs with --out DIR, correct DIR/images.csv, " +
        "and give it as --images.";

    public IReadOnlyList<ImageRow> Rows => rows;

    /// <summary>Each says what is in doubt, and what settles it.</summary>
    public IReadOnlyList<string> Doubts => doubts;

    public static InputException Error(IReadOnlyList<ImageRow> rows, IReadOnlyList<string> doubts, bool pointsToTable) =>
        new(pointsToTable ? $"{doubts[0]} {WayOn}" : doubts[0], new DoubtfulImages(rows, doubts));
}
