using System.Text;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Transmission;
using Stride.Model.Modules.Susceptibility;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.EventLog;

/// <summary>Writes the event log's lines on vaccinations and cases. rStride reads their fields by position.</summary>
internal sealed class CaseLines(LineWriter log, Epidemic epidemic, Labels labels) : IRunRecorder
{
    private static readonly byte[][] TypeNames = [.. PoolTypes.All.Select(type => Encoding.UTF8.GetBytes(type.ToString()))];

    private readonly bool _isBrief = epidemic.EventLog == EventLogLevel.Incidence;
    private readonly CourseDraws _courses = new(epidemic.Seed, epidemic.Disease);
    private readonly Infectiousness _infectiousness = new(epidemic);
    private readonly double[]? _susceptibility = epidemic.Find<SusceptibilityModule>()?.ByAge;

    public void Record(Order order, Inbox reports)
    {
        foreach (Vaccinee vaccinee in reports.Read(EventLogModule.Vaccinees).ToArray().OrderBy(vaccinee => vaccinee.Campaign))
        {
            log.Add("[VACC]"u8).Add(labels.Of(vaccinee.Member.Person)).Add(vaccinee.Member.Age).Add(TypeNames[(int)vaccinee.Type]);
            log.Add(labels.Of(vaccinee.Type, vaccinee.Pool)).Add(vaccinee.PoolHasInfant).Add(0).EndLine();
        }

        Array.ForEach(reports.Read(Topics.SeededCases).ToArray(), seeded => WriteSeeded(seeded, order.Day));
        foreach (ReadOnlySpan<Infection> infections in reports.Read(Topics.Infections))
        {
            foreach (Infection infection in infections)
            {
                WriteInfection(
                    infection.Cause,
                    new LoggedCase(new Member(infection.Cause.Target, infection.Age), infection.EarlierInfections),
                    order.Day
                );
            }
        }
    }

    private void WriteSeeded(LoggedCase seeded, int day)
    {
        if (_isBrief)
        {
            WriteIncidence(seeded, day);
            return;
        }

        int id = labels.Of(seeded.Person);
        log.Add("[PRIM]"u8).Add(id).Add(-1).Add(seeded.Age).Add(-1).Add(-1).Add(day).Add(id);
        AddCourse(seeded).Add(-1);
        EndCase(seeded);
    }

    private void WriteInfection(Exposure cause, LoggedCase infected, int day)
    {
        if (_isBrief)
        {
            WriteIncidence(infected, day);
            return;
        }

        log.Add("[TRAN]"u8).Add(labels.Of(infected.Person)).Add(labels.Of(cause.Infector.Person)).Add(infected.Age).Add(cause.Infector.Age);
        log.Add(TypeNames[(int)cause.Where]).Add(day).Add(labels.Of(cause.IndexCase));
        AddCourse(infected).Add(cause.InfectorState.IsSymptomatic());
        EndCase(infected);
    }

    private void WriteIncidence(LoggedCase infected, int day)
    {
        Course course = _courses.Of(infected.Person, infected.Age, infected.EarlierInfections);
        log.Add("[TRAN_M]"u8).Add(infected.Age).Add(day).Add(course.StartInfectious).Add(course.StartSymptoms).Add(course.EndSymptoms);
        log.EndLine();
    }

    private LineWriter AddCourse(LoggedCase infected)
    {
        Course course = _courses.Of(infected.Person, infected.Age, infected.EarlierInfections);
        return log.Add(course.StartInfectious).Add(course.EndInfectious).Add(course.StartSymptoms).Add(course.EndSymptoms);
    }

    private void EndCase(LoggedCase infected) =>
        log.AddReal(_infectiousness.BetaOf(infected.Person)).AddReal(_susceptibility?[infected.Age] ?? 1).EndLine();
}
