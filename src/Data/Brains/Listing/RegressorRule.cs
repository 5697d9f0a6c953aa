using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>
/// Finds the responses among the regressors of a first-level model. The names may come from SPM, FEAT or nilearn, or from
/// a list that copies them, as bidspm writes it.
/// </summary>
internal static class RegressorRule
{
    /// <summary>The canonical response has at most a temporal and a dispersion derivative.</summary>
    private const int MostCanonicalFunctions = 3;

    public static void Apply(ImageList list)
    {
        var regressors = new List<(FoundImage Image, Regressor Regressor)>();
        foreach (var image in list.Images)
        {
            if (image.Label.Reason is not null || RegressorOf(image) is not { } regressor)
            {
                continue;
            }

            regressors.Add((image, regressor));
            if (!image.Named.Labels.ReplaceRegressors)
            {
                image.Label = image.Label with { Stimulus = regressor.Condition, Run = image.Label.Run ?? regressor.Session };
            }
        }

        LeaveOutNuisance(list, regressors);

        // A large SPM.mat is read only when a beta needs it, so the earlier betas of its folder do not know the basis.
        static string? FolderOf(FoundImage image) => Path.GetDirectoryName(image.File.Path);
        var bases = regressors.Where(one => one.Regressor.Basis is not null)
            .ToLookup(one => FolderOf(one.Image), one => one.Regressor.Basis);
        var models = regressors.Where(one => one.Regressor.Condition != "")
            .GroupBy(one => bases[FolderOf(one.Image)].FirstOrDefault());
        foreach (var model in models)
        {
            ChooseFunction(list, model.Key, [.. model]);
        }
    }

    private static Regressor? RegressorOf(FoundImage image)
    {
        var labels = image.Named.Labels;
        if (labels.ReplaceRegressors)
        {
            return image.File.Regressor;
        }

        if (labels.File is null && image.File.Regressor is { } own)
        {
            return own;
        }

        return Regressor.OfSpm(image.Label.Written) ?? Regressor.OfDelay(image.Label.Stimulus);
    }

    private static void LeaveOutNuisance(ImageList list, List<(FoundImage Image, Regressor Regressor)> regressors)
    {
        foreach (var (image, _) in regressors.Where(one => one.Regressor.Condition == ""))
        {
            image.Reason = Reasons.Nuisance;
        }

        // In a list of regressors, motion and constants are the entries without a basis function.
        var parsed = regressors.Select(one => one.Image).ToHashSet();
        var lists = parsed.Select(image => image.Named.Labels.File).OfType<string>().ToHashSet();
        foreach (var image in list.Used.Where(image => lists.Contains(image.Named.Labels.File ?? "") && !parsed.Contains(image)))
        {
            image.Reason = Reasons.Nuisance;
        }
    }

    private static void ChooseFunction(ImageList list, string? basis, List<(FoundImage Image, Regressor Regressor)> regressors)
    {
        var functions = regressors.Select(one => one.Regressor.Function).Distinct().Order().ToList();
        var isCanonical = basis?.StartsWith("hrf", StringComparison.OrdinalIgnoreCase) ?? functions[^1] <= MostCanonicalFunctions;
        if (isCanonical)
        {
            foreach (var (image, _) in regressors.Where(one => one.Regressor.Function > 1))
            {
                image.Reason = Reasons.Derivative;
            }

            if (basis is null && functions.Count > 1)
            {
                list.Warn("no SPM.mat declares the basis, so bf(1) was taken as the response and the others as its derivatives.");
            }
        }
        else if (functions is [var only])
        {
            list.Warn($"the images are those of function {only} of the basis {Names.Quote(basis ?? "unknown")} alone.");
        }
        else
        {
            regressors.ForEach(one => one.Image.Reason = Reasons.BasisFunction);
            list.Doubt(
                $"The model of {regressors[0].Image.File.Path} has {functions.Count} basis functions or time bins for each " +
                $"condition{(basis is null ? "" : $" ({basis})")}, and none of them is the response by itself. " +
                "Use the images of one, such as the bin at the peak, or fit the canonical HRF.");
        }
    }
}
