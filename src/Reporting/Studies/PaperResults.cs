using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Pipeline.Results;
using NeuroBasis.Pipeline.Tables;

namespace NeuroBasis.Reporting.Studies;

/// <summary>The figures printed in Liu, Wang and Zhao (JMLR, 2015), for the participants P1 to P9 of Mitchell et al.</summary>
internal static class PaperResults
{
    public const double FivePercentLevel = 0.61;
    public const int Stimuli = 60;
    public const int BasisSize = 25;
    public const int Voxels = 500;
    public const string HandcraftedTable = "verbs-25";

    public static readonly string[] Participants = ["P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "P9"];

    public static readonly string[] Table9 =
    [
        "av", "balls", "booking", "built", "cartoon", "cream", "cut", "country", "discounts", "floor", "fruit", "green",
        "hold", "holidays", "hotel", "interior", "kill", "liquid", "located", "lodge", "log", "measure", "mesh", "near",
        "offers", "put", "reg", "room", "sale", "separate", "shipping", "soft", "usd", "using", "went",
    ];

    private static readonly Dictionary<(string Protocol, string Method), double[]> Printed = new()
    {
        [(SeriesKind.Selection, Method.Cmr.Name)] = [0.783, 0.724, 0.748, 0.528, 0.772, 0.713, 0.728, 0.739, 0.763],
        [(SeriesKind.Selection, Method.Omr.Name)] = [0.749, 0.685, 0.732, 0.485, 0.724, 0.661, 0.688, 0.682, 0.693],
        [(SeriesKind.StableBasis, Method.Cmr.Name)] = [0.840, 0.794, 0.861, 0.651, 0.823, 0.722, 0.738, 0.720, 0.780],
        [(SeriesKind.StableBasis, Method.Omr.Name)] = [0.803, 0.789, 0.801, 0.602, 0.766, 0.623, 0.726, 0.749, 0.765],
        [(SeriesKind.Fixed, SeriesKey.Handcraft)] = [0.822, 0.776, 0.773, 0.727, 0.782, 0.865, 0.734, 0.685, 0.819],
    };

    /// <summary>Whether this is the reduced copy of Mitchell's images, whose voxels were chosen on all stimuli.</summary>
    public static bool HasChosenVoxels(StudySummary summary) =>
        summary.IsMitchell && summary.Participants.Any(participant => participant.Presentations == 0);

    /// <summary>Whether the run has the paper's data and folds, and selects for each participant as the paper does.</summary>
    public static bool Applies(StudySummary summary) =>
        summary is { IsMitchell: true, FinalBases: [], LeavesTwoOut: true, Confounds: null };

    /// <summary>The paper's accuracies for a row's participants, in their order. Null where the paper has none.</summary>
    public static double[]? Beside(ScoreRow row, StudySummary summary)
    {
        var places = summary.Participants.Select(participant => Array.IndexOf(Participants, participant.Name)).ToList();
        return Applies(summary) && !places.Contains(-1) && Printed.TryGetValue((row.Protocol, row.Method), out var printed)
            ? [.. places.Select(place => printed[place])]
            : null;
    }
}
