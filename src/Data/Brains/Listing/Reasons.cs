namespace NeuroBasis.Data.Brains.Listing;

/// <summary>Why an image is left out, as the table of images says it.</summary>
internal static class Reasons
{
    public const string NoName = "no stimulus name";
    public const string Ignored = "among the ignored events";
    public const string Event = "an event that shows no stimulus";
    public const string Nuisance = "a regressor of no stimulus";
    public const string Derivative = "a derivative of the response";
    public const string Comparison = "a contrast between conditions";
    public const string BasisFunction = "one of several basis functions or time bins";
    public const string OlderModel = "not in the model of SPM.mat";
    public const string OtherStatistic = "another statistic than the effect";
    public const string OtherKind = "another kind of file";
    public const string Summary = "may sum up other images";
    public const string Rerun = "another analysis of the same run";
    public const string Unaligned = "in its run's own space";
    public const string SideFile = "a mask or an atlas";
    public const string NoValues = "no values";
    public const string Zeros = "zero in every voxel";
    public const string Lacked = "a participant or a table lacks the stimulus";
    public const string NotListed = "not in the table of images";
    public const string Unwanted = "not used in the table of images";
}
