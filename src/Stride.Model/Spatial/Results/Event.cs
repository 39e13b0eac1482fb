namespace Stride.Model.Spatial.Results;

/// <summary>What is counted between samples. How many are in any state follows from these.</summary>
internal enum Event : byte
{
    Infected,
    BecameInfectious,
    Onset,
    Detected,
    Recovered,

    // The five states of a case, in the order of the output files; then the same for leaving them.
    EnteredMild,
    EnteredIli,
    EnteredSari,
    EnteredCritical,
    EnteredCritRecov,
    LeftMild,
    LeftIli,
    LeftSari,
    LeftCritical,
    LeftCritRecov,
    Died,
    DiedOfIli,
    DiedOfSari,
    DiedOfCritical,

    Course,
    CaseTreated,
    FirstCourse,
    Vaccinated,
    HouseholdQuarantined,

    // New absences, in the order of the controls file.
    WorkerIll,
    WorkerQuarantined,
    CarerOfIll,
    ChildAtHome,
    WorkerOfClosedPlace,
    CarerOfClosure,
    ChildOfClosedPlace,
}

/// <summary>What is counted by age band. Those of beds are the change in how many are taken.</summary>
internal enum AgeCount
{
    Infected,
    Onset,
    Died,
    GeneralBeds,
    CriticalBeds,
}

/// <summary>What is measured at each sample, as opposed to counted between two.</summary>
internal enum Gauge
{
    RmsRadius,
    MaxRadius,
    ShareDistancing,
    ShareOfSchoolsClosed,

    /// <summary>Of the first type of place; the other three follow.</summary>
    ShareClosed,

    /// <summary>In days, over the infections since the last sample. This and the rest are 0 unless they are written.</summary>
    GenerationTime = ShareClosed + 4,
    SerialInterval,
    QuarantinedNotInfected,
    QuarantinedNotSymptomatic,
}

/// <summary>How someone was infected, by the numbers of the inftype file.</summary>
internal static class InfectionRoute
{
    public const int Household = 1;
    public const int InGroup = 2;
    public const int OverPlace = 6;
    public const int Spatial = 10;
    public const int Seeded = 15;
    public const int Count = 16;
}
