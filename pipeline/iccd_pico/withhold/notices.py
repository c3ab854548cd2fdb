"""These notices tell the user which access profile a run applied where a record gave no clear one."""

from collections.abc import Iterator

from iccd_pico.model.messages import Message, Text
from iccd_pico.model.options import Options
from iccd_pico.model.summary import Tally


def profile_notices(options: Options, tally: Tally) -> Iterator[Text]:
    if options.include_restricted:
        yield Text(
            "--include-restricted: access profiles were ignored. Do not publish this output",
            "--include-restricted: i profili di accesso sono stati ignorati. Non pubblicare questo risultato",
        )
        return
    if count := tally.unclear_profile:
        yield Message(
            "profile-unclear",
            f"Records whose ADSP is not 1, 2 or 3, treated as profile 3 (the strictest): {count}. Correct the value",
            f"Schede con ADSP diverso da 1, 2 e 3, trattate con il profilo 3 (il più restrittivo): {count}. "
            "Correggere il valore",
            Text("--assume-profile does not apply to them", "--assume-profile non vi si applica"),
        )
    if (count := tally.without_profile) and options.assume_profile is None:
        yield Message(
            "profile-missing",
            f"Records with no valid ADSP, treated as profile 3 (the strictest): {count}",
            f"Schede senza ADSP valido, trattate con il profilo 3 (il più restrittivo): {count}",
            Text("If they are open, give --assume-profile 1", "Se sono pubbliche, usare --assume-profile 1"),
        )
