using NeuroBasis.Evaluation;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies;

/// <summary>The terms that a study's pages use, for a reader who knows fMRI and not this method.</summary>
internal static class Glossary
{
    /// <summary>A method's name at its first use, as in "ordinary multivariate regression (OMR)".</summary>
    public static string Introduce(string method) =>
        Method.Named(method).LongName is var name && name.Contains(method, StringComparison.OrdinalIgnoreCase)
            ? name
            : $"{name} ({method})";

    /// <summary>Only the terms that this run has a use for.</summary>
    public static Terms Of(StudyAnalysis study, bool isOverview)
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

        terms.AddRange(own.Select(row => row.Method).Distinct().Select(Method.Named)
            .Select(method => new Term(method.Name, $"{Format.Capitalised(method.LongName)}. {method.Meaning}")));
        if (study.Rows.HeldOut.Count > 0)
        {
            terms.Add(new("Stable basis", "The words that three other participants, the representatives, selected most often " +
                "over all folds. Their selection in one fold alone is the held-out basis."));
        }

        if (study.IsComparison)
        {
            terms.Add(new("Entry", "A feature table with a method."));
        }

        if (study.IsDiscovery)
        {
            terms.Add(new("Group basis", "The words selected on everyone's images together."));
            terms.Add(
                new("Brain-free basis", "The words that best explain the feature table itself, selected without any image."));
        }

        if (isOverview && study.Run.FurtherScores.Any())
        {
            terms.Add(new(
                Format.Capitalised($"{Format.List(study.Run.FurtherScores)} score"),
                "Another measure of the match than the plain cosine, described in a section of its own. Never compare the two."));
        }

        if (isOverview && study.Participants.Count > 1 && study.Rows.All.Count() > 1)
        {
            terms.Add(new("Sign-flip p", "The chance of so large a mean difference if each participant's could as well have " +
                "had the other sign. It takes the stimuli as given." +
                (study.IsComparison ? " Holm's correction allows for testing every pair of entries." : "")));
        }

        return new Terms(terms);
    }
}
