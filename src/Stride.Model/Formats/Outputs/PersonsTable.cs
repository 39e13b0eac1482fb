using Stride.Model.Core.Exchange;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Outputs;

/// <summary>Writes persons.csv. As in Stride, everyone has a course of infection, whether or not they came to need it.</summary>
internal static class PersonsTable
{
    public static void Write(GrowingFiles files, Epidemic epidemic, Labels labels, Inbox reports)
    {
        bool hasDeaths = epidemic.Has<ICausesDeaths>();
        LineWriter table = files.Open(
            OutputPlace.Persons,
            ',',
            "id,age,is_recovered,is_immune,start_infectiousness,end_infectiousness,start_symptomatic,end_symptomatic"
                + (hasDeaths ? ",is_dead" : "")
        );
        byte[] ages = reports.Read(Topics.Ages).ToArray();
        HealthState[] states = reports.Read(Topics.States).ToArray();
        CourseDraws courses = new(epidemic.Seed, epidemic.Disease);
        foreach (PersonId person in labels.InOrder())
        {
            HealthState state = states[person.Value];
            Course course = courses.Of(person, ages[person.Value]);
            table
                .Add(labels.Of(person))
                .Add(ages[person.Value])
                .Add(state == HealthState.Recovered ? 1 : 0)
                .Add(state == HealthState.Immune ? 1 : 0);
            table.Add(course.StartInfectious).Add(course.EndInfectious).Add(course.StartSymptoms).Add(course.EndSymptoms);
            (hasDeaths ? table.Add(state == HealthState.Dead ? 1 : 0) : table).EndLine();
        }
    }
}
