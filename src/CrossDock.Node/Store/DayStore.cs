using System.Security.Cryptography;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>A day as it was read.</summary>
/// <param name="Seen">What the store held; empty for a run of whose day nothing is stored yet.</param>
internal sealed record StoredDay(Day Day, byte[] Seen);

/// <summary>
/// Days are among the documents of their first run, and go when it does. A version's front is written before the one
/// document that lists the versions, so a version is whole or absent.
/// </summary>
internal sealed class DayStore(Documents documents)
{
    private const string Format = "crossdock-day/1";

    public async Task<StoredDay> GetAsync(string id) =>
        await documents.GetAsync(About(id)) is { } bytes
            ? new(Versioned.Read<Day>(Format, bytes), bytes)
            : new(Day.Of(id), []);

    /// <summary>False if the day has changed since it was read.</summary>
    public Task<bool> ReplaceAsync(StoredDay old, Day day) =>
        documents.ReplaceAsync(About(day.Id), old.Seen, Versioned.Write(Format, day));

    /// <summary>Gives the document, which no other writer can have chosen.</summary>
    public async Task<string> PutFrontAsync(string id, Front front)
    {
        string document = RandomNumberGenerator.GetHexString(16, lowercase: true);
        await documents.PutAsync(Plan(id, document), 1, Gzip.Of(front));
        return document;
    }

    public async Task<Front> GetFrontAsync(string id, string document) =>
        await documents.GetAsync(Plan(id, document)) is { } bytes
            ? Gzip.ReadFront(bytes)
            : throw new RefusedException(Refusal.NotFound, $"there is no day {id}");

    public Task DeleteFrontAsync(string id, string document) => documents.DeleteAsync(Plan(id, document));

    private static string About(string id) => $"run/{id}/day/about";

    private static string Plan(string id, string document) => $"run/{id}/day/plan/{document}";
}
