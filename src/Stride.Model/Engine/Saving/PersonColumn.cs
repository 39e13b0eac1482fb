using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Saving;

/// <summary>Declares a value that a module keeps for every person. It starts at 0, and checkpoints hold the values that are not.</summary>
internal sealed class PersonColumn<T>(string name) : SavedTable<PersonValue<T>>(name, saved => (saved.Person, saved.Person))
    where T : unmanaged
{
    public override IDistrictState CreateState(Residents residents) => new ColumnValues<T>(Topic, residents);
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct PersonValue<T>(PersonId Person, T Value)
    where T : unmanaged;

/// <summary>A <see cref="PersonColumn{T}"/> in one district, by resident.</summary>
internal sealed class ColumnValues<T>(Topic<PersonValue<T>> topic, Residents residents) : IDistrictState
    where T : unmanaged
{
    private readonly T[] _values = new T[residents.Count];

    public ref T this[int resident] => ref _values[resident];

    public void Save(int day, Outbox outbox)
    {
        Outbox.Writer<PersonValue<T>> saved = outbox.Open(topic);
        for (int resident = 0; resident < _values.Length; resident++)
        {
            if (!EqualityComparer<T>.Default.Equals(_values[resident], default))
            {
                saved.Report(new PersonValue<T>(residents.IdOf(resident), _values[resident]));
            }
        }
    }

    public void Restore(Inbox inbox)
    {
        foreach (ReadOnlySpan<PersonValue<T>> block in inbox.Read(topic))
        {
            foreach ((PersonId person, T value) in block)
            {
                _values[residents.IndexOf(person)] = value;
            }
        }
    }
}
