using Stride.Model.Core.Settings;

namespace Stride.Model.Engine;

/// <summary>What the contact log holds. The names are the configuration's values.</summary>
internal enum ContactLogLevel
{
    None,
    Transmissions,
    All,
    Susceptibles,
}

/// <summary>The keys of the contact log and the event log, which the engine and the modules write together.</summary>
internal static class LogKeys
{
    public static readonly Key<string> Level = Key.OneOf("contact_log_level", Enum.GetNames<ContactLogLevel>()).Or("None")
        .Means(
            "What `contact_log.txt` records. `Transmissions` logs each infection. `All` adds the contacts of the survey's "
                + "participants. `Susceptibles` logs their contacts in which both people are susceptible."
        );

    public static readonly Key<bool> WritesFile = Key.Switch("contact_output_file")
        .Means("Whether to write `contact_log.txt`.", byDefault: "true, unless `contact_log_level` is `None`");

    public static readonly Key<string> EventLevel = Key.OneOf("event_log_level", Enum.GetNames<EventLogLevel>()).Or("None")
        .Means(
            "What `event_log.txt`, the log of Stride 2021, records. `Incidence` has a short line for each infection and "
                + "`Transmissions` a full one. `ContactTracing` adds contacts on tracing days, and `All` on every day."
        );

    public static readonly Key<bool> WritesEventFile = Key.Switch("event_output_file")
        .Means("Whether to write `event_log.txt`.", byDefault: "true in a run of Stride 2021, or if `event_log_level` sets a level");
}
