import hashlib
import hmac
import json

import pytest

from peon.protocol import frames as protocol
from peon.protocol.frames import ReplayGuard, seal, unseal
from tests.service.helpers import CONNECTION, MESSAGE, SAMPLES, SCHEMA

KEY = bytes.fromhex(SAMPLES["connection"]["key"])
PING = {"protocol": 1, "type": "ping", "client": "c", "sequence": 0}


def frames(sample):
    return [sample["signature"].encode(), sample["body"].encode()]


def signed(text):
    return [hmac.new(KEY, text, hashlib.sha256).hexdigest().encode(), text]


def test_the_samples_fit_the_schema_and_cover_it():
    CONNECTION.validate(SAMPLES["connection"])
    bodies = [unseal(KEY, frames(sample)) for sample in SAMPLES["messages"]]
    for body in bodies:
        MESSAGE.validate(body)
    assert {f"#/$defs/{body['type']}" for body in bodies} == {kind["$ref"] for kind in SCHEMA["oneOf"]}


def test_the_schema_refuses_a_reply_without_its_keys():
    assert not MESSAGE.is_valid({**PING, "type": "compile.reply"})


def test_sealing_gives_the_sample_frames():
    sample = SAMPLES["messages"][0]
    assert seal(KEY, json.loads(sample["body"])) == frames(sample)


def test_any_text_survives():
    body = {**PING, "xml": "böig 🌧 \ud83d \x00"}
    assert unseal(KEY, seal(KEY, body)) == body


@pytest.mark.parametrize("sample", SAMPLES["forged"], ids=lambda sample: sample["why"])
def test_forged_samples_are_dropped(sample):
    assert unseal(KEY, frames(sample)) is None


@pytest.mark.parametrize(
    "text", [b"", b"{", b"[]", b"\xff", b"[" * 100_000, b"1" * 5000, json.dumps(PING).encode("utf-16")], ids=len
)
def test_a_signed_body_that_is_no_json_object_is_dropped(text):
    assert unseal(KEY, signed(text)) is None


@pytest.mark.parametrize(
    "change",
    [{"sequence": value} for value in (-1, 1.5, True, "1", 2**63, None)]
    + [{"client": value} for value in ("", "c" * 129, 7)]
    + [{"type": ["ping"]}, {"protocol": "1"}],
)
def test_a_bad_envelope_is_dropped(change):
    assert unseal(KEY, signed(json.dumps(PING).encode())) == PING
    assert unseal(KEY, signed(json.dumps(PING | change).encode())) is None


def test_an_empty_key_does_not_switch_signing_off():
    with pytest.raises(ValueError, match="empty key"):
        seal(b"", PING)


def test_the_guard_forgets_only_the_longest_silent_client(monkeypatch):
    monkeypatch.setattr(protocol, "_CLIENTS_REMEMBERED", 2)
    guard = ReplayGuard()
    assert all(guard.admits(*message) for message in [("a", 0), ("b", 5), ("a", 2), ("c", 0)])
    assert not guard.admits("a", 2)
    assert not guard.admits("a", 1)
    assert guard.admits("b", 5)
