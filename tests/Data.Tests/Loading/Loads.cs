using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Loading;

/// <summary>Loads studies offline, and by default with an empty cache.</summary>
internal static class Loads
{
    public static Task<LoadedStudy> Study(StudyInputs request) => StudyLoader.LoadAsync(
        request with { Offline = true, DataDirectory = request.DataDirectory ?? Locations.InRepository("no-such-cache") },
        new Progress<ProgressUpdate>(),
        CancellationToken.None);

    public static async Task<string> Refusal(StudyInputs request) =>
        (await Assert.ThrowsAsync<InputException>(() => Study(request))).Message;
}
