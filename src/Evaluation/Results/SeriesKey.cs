using System.Text.Json.Serialization;

namespace NeuroBasis.Evaluation.Results;

/// <summary>The values of the <c>protocol</c> column: where a series' basis came from.</summary>
internal static class SeriesKind
{
    /// <summary>Table 7: a participant's own selection in every fold.</summary>
    public const string Selection = "selection";

    /// <summary>Ridge on a whole table: the handcrafted one, or the ridge method.</summary>
    public const string Fixed = "fixed";

    /// <summary>Selection on three joined participants, named like P1+P3+P4.</summary>
    public const string Representatives = "representatives";

    /// <summary>Table 8: ridge on the representatives' most frequent words.</summary>
    public const string StableBasis = "stability";

    /// <summary>Ridge on the words that the representatives selected in the same fold.</summary>
    public const string HeldOut = "held-out";

    /// <summary>Ridge on the words that all participants selected together.</summary>
    public const string Group = "group";

    /// <summary>The same without the scored participant.</summary>
    public const string Others = "others";

    /// <summary>Ridge on the words that best explain the feature table itself.</summary>
    public const string BrainFree = "brain-free";

    public const string Random = "random";

    /// <summary>Ridge on the categories' labels alone.</summary>
    public const string Category = "category";

    /// <summary>The group basis, selected without one of the joined tables. That table's label is the series' method.</summary>
    public const string Without = "without";

    /// <summary>Ridge with the other participants' images as the features.</summary>
    public const string OthersImages = "others-images";
}

/// <summary>What a series of fold results is about.</summary>
internal sealed record SeriesKey(string Protocol, string Features, string Participant, string Method)
{
    /// <summary>What the <c>method</c> column says for ridge on the handcrafted table.</summary>
    public const string Handcraft = "Handcraft";

    /// <summary>A further score's name. Null for the cosine score.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Score { get; init; }

    /// <summary>Set on a curve of accuracy against size, for the sizes other than the run's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? BasisSize { get; init; }

    /// <summary>Whether the series is no row of the run's tables, and only its figure is kept.</summary>
    [JsonIgnore]
    public bool IsAside => BasisSize is not null || Protocol == SeriesKind.OthersImages;

    /// <summary>Whether each of its pairs is kept. The category control's are not, since it fits no table of the study.</summary>
    [JsonIgnore]
    public bool KeepsPairs => !IsAside && Protocol != SeriesKind.Category;

    /// <summary>Equal for the series that rest on the same selections.</summary>
    public SeriesKey OfSelection()
    {
        var isShared = Protocol is SeriesKind.Group or SeriesKind.BrainFree or SeriesKind.Without;
        return this with { Score = null, Participant = isShared ? "" : Participant };
    }
}
