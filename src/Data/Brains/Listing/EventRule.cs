using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>Leaves out the images of fixations, button presses, catch trials and the like, whatever the features are.</summary>
internal static class EventRule
{
    /// <summary>Leaves out what the user named.</summary>
    public static void Ignore(ImageList list)
    {
        var merges = list.Source.Exemplars == Loading.Exemplars.Merge;
        var ignored = list.Source.IgnoredEvents;
        foreach (var image in list.Images)
        {
            // Every image is tried, so that an entry which names an unused one is not reported as matching nothing.
            var isNamed = ignored.Matches(image.Label) || (merges && ignored.Matches(Twins.Stem(image.Label.Stimulus)));
            if (isNamed && image.IsUsed)
            {
                image.Reason = Reasons.Ignored;
            }
        }
    }

    public static void LeaveOutEvents(ImageList list)
    {
        LeaveOutByType(list);
        var shown = list.Used.GroupBy(image => image.Label.Stimulus, Names.Comparer).ToList();
        if (shown.Count == 0)
        {
            return;
        }

        // "response" may be one of the words. It is an event beside other events, or if it is far more frequent than a word.
        var usualCount = shown.Select(images => images.Count()).Order().ElementAt(shown.Count / 2);
        var hasEvents = list.Images.Exists(image => EventNames.KindOf(image.Label.Stimulus) == EventKind.Certain);
        bool IsEvent(IGrouping<string, FoundImage> images) => EventNames.KindOf(images.Key) switch
        {
            EventKind.Certain => true,
            EventKind.Likely => hasEvents || images.Count() > 2 * usualCount,
            _ => false,
        };

        var events = shown.FindAll(images => !list.Source.KnownStimuli.Contains(images.Key) && IsEvent(images));
        foreach (var image in events.SelectMany(images => images))
        {
            image.Reason = Reasons.Event;
        }

        if (events.Count > 0)
        {
            list.Warn(
                $"the images of {Names.List(events.Select(images => images.Key))} show no stimulus, and were left out. " +
                "--ignore-events says so explicitly, and a row in --stimulus-table keeps one.");
        }
    }

    public static void WarnOfEvents(ImageList list)
    {
        if (Warning(list.Used.Select(image => image.Label.Stimulus), list.Source.KnownStimuli) is { } warning)
        {
            list.Warn(warning);
        }
    }

    /// <summary>Null unless some of the used names sound like events, and are not known to be stimuli.</summary>
    public static string? Warning(IEnumerable<string> used, IReadOnlySet<string> knownStimuli)
    {
        var doubtful = used.Distinct(Names.Comparer)
            .Where(name => EventNames.KindOf(name) != EventKind.None && !knownStimuli.Contains(name))
            .ToList();
        return doubtful.Count == 0
            ? null
            : $"these are used as stimuli, but may be events: {Names.List(doubtful)}. --ignore-events leaves them out.";
    }

    /// <summary>The row of a button press often repeats the word that was judged. Its trial_type tells what it is.</summary>
    private static void LeaveOutByType(ImageList list)
    {
        var events = list.Used.Where(image => image.Label.TrialType is { } type && type != image.Label.Written
            && EventNames.KindOf(type) >= EventKind.Likely).ToList();
        if (events.Count == 0 || events.Count == list.Used.Count())
        {
            return;
        }

        events.ForEach(image => image.Reason = Reasons.Event);
        list.Warn(
            $"the images of the trial_type {Names.List(events.Select(image => image.Label.TrialType!).Distinct())} were left " +
            "out as showing no stimulus. --ignore-events says so explicitly, and a table for --images can keep them.");
    }
}
