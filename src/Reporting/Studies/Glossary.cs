using NeuroBasis.Evaluation;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies;

/// <summary>The terms that a study's pages use, for a reader who knows fMRI and not this method.</summary>
internal static class Glossary
{
    private static readonly Dictionary<string, (string LongName, string Meaning)> Methods = new()
    {
        [Method.Cmr.Name] = ("calibrated multivariate regression",
            "It selects one set of words for all voxels, and weighs each voxel by its own noise level."),
        [Method.Omr.Name] = ("ordinary multivariate regression",
            "It selects one set of words for all voxels, and weighs all voxels the same."),
        [Method.Ridge.Name] = ("ridge regression", "It uses every column of a feature table, and selects none."),
    };

    /// <summary>A method's name at its first use, as in "ordinary multivariate regression (OMR)".</summary>
    public static string Introduce(string method) =>
        Methods[method].LongName is var name && name.Contains(method, StringComparison.OrdinalIgnoreCase)
            ? name
            : $"{name} ({method})";

    /// <summary>Only the terms that this run has a use for.</summary>
    public static Terms Of(StudyAnalysis study, bool withSignFlip)
    {
        var own = study.Rows.Own;
        var heldOut = study.LeavesTwoOut ? "two stimuli" : "a random part of the stimuli";
        List<Term> terms =
        [
            new("Fold", $"A fit that holds out {heldOut}, and then predicts their images from their features."),
            new("Accuracy", "The share of held-out pairs whose two predicted images match the two observed ones better the " +
                "right way round than swapped, by their cosines."),
        ];
        if (own.Any(row => row.Selects))
        {
            terms.Add(new("Basis", "The few columns of the feature table, called words, from which an image is predicted."));
        }

        terms.AddRange(own.Select(row => row.Method).Distinct()
            .Select(method => new Term(method, $"{Format.Capitalised(Methods[method].LongName)}. {Methods[method].Meaning}")));
        if (study.Rows.HeldOut.Count > 0)
        {
            terms.Add(new("Stable basis", "The words that three other participants, the representatives, selected most often " +
                "over all folds. Their selection in one fold alone is the held-out basis."));
        }

        if (study.IsDiscovery)
        {
            terms.Add(new("Group basis", "The words selected on everyone's images together."));
            terms.Add(
                new("Brain-free basis", "The words that best explain the feature table itself, selected without any image."));
        }

        if (withSignFlip && study.Participants.Count > 1 && study.Rows.All.Count() > 1)
        {
            terms.Add(new("Sign-flip p", "The chance of so large a mean difference if each participant's could as well have " +
                "had the other sign. It takes the stimuli as given."));
        }

        return new Terms(terms);
    }
}
