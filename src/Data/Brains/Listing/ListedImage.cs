namespace NeuroBasis.Data.Brains.Listing;

/// <summary>A row of the user's table of images.</summary>
/// <param name="Place">The table and the line, for messages.</param>
/// <param name="Participant">Whose image it is.</param>
/// <param name="Row">What the line says. Its file is a usable path.</param>
internal sealed record ListedImage(string Place, string Participant, ImageRow Row);

/// <summary>The rows of the user's table of images that name one file.</summary>
/// <param name="Table">The table's path.</param>
/// <param name="Images">In the table's order.</param>
/// <param name="HasRuns">Whether the table has a column of runs. Without one, the files say what the runs are.</param>
internal sealed record ListedFile(string Table, IReadOnlyList<ListedImage> Images, bool HasRuns);
