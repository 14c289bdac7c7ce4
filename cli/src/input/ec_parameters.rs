//! Explicit EC parameters in DER and PEM, as OpenSSL writes them (SEC 1, version 2.0, section C.2).
//! Each is rewritten as a JSON record with SEC 1's names.

use base64ct::{Base64, Encoding};
use der::asn1::{AnyRef, ObjectIdentifier, UintRef};
use der::{Decode, Reader, SliceReader, Tag, Tagged};
use rug::Integer;
use serde_json::json;

use crate::error::quoted;

const BEGIN: &str = "-----BEGIN";
const END: &str = "-----END";

const PRIME_FIELD: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.1.1");
const BINARY_FIELD: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.1.2");

/// The curves that are most often named (RFC 5480 and SEC 2).
const NAMES: [(&str, &str); 6] = [
    ("1.2.840.10045.3.1.1", "P-192"),
    ("1.3.132.0.33", "P-224"),
    ("1.2.840.10045.3.1.7", "P-256"),
    ("1.3.132.0.34", "P-384"),
    ("1.3.132.0.35", "P-521"),
    ("1.3.132.0.10", "secp256k1"),
];

/// No message quotes the contents of a key, since they may be secret.
const FROM_A_KEY: &str =
    "from a key, openssl ec -in FILE -param_out -param_enc explicit writes the parameters";

/// Whether a file starts with an object identifier, or with a sequence and then a byte that text
/// does not have.
pub(super) fn is_der(start: &[u8]) -> bool {
    let is_binary = |byte: &u8| matches!(byte, 1..=8 | 14..=25);
    match start {
        [0x06, _, ..] | [0x30, 0x81 | 0x82, ..] => true,
        [0x30, rest @ ..] => rest.iter().take(3).any(is_binary),
        _ => false,
    }
}

pub(super) fn begins_pem(line: &str) -> bool {
    line.trim_start().starts_with(BEGIN)
}

pub(super) fn ends_pem(line: &str) -> bool {
    line.contains(END)
}

/// The records in one block of PEM.
pub(super) fn from_pem(block: &str) -> Vec<Result<String, String>> {
    let decode = || {
        let parts = block
            .split_once(BEGIN)
            .and_then(|(_, rest)| rest.split_once("-----"));
        let (label, rest) = parts.ok_or("this line of PEM does not end in -----")?;
        if !label.trim().ends_with(" PARAMETERS") || label.contains("DSA") || label.contains("DH") {
            let label = quoted(label.trim());
            return Err(format!(
                "this PEM holds {label}, not EC PARAMETERS; {FROM_A_KEY}"
            ));
        }
        let (body, after) = rest.split_once(END).ok_or("this PEM is cut short")?;
        if after.contains(BEGIN) {
            return Err("two blocks of PEM share a line; start each on its own".into());
        }
        let body = String::from_iter(body.replace("\\n", "").split_whitespace());
        match Base64::decode_vec(&body) {
            Ok(bytes) if bytes.is_empty() => Err("this PEM is empty".into()),
            bytes => bytes.map_err(|error| format!("this PEM is damaged: {error}")),
        }
    };
    decode().map_or_else(|problem| vec![Err(problem)], |bytes| from_der(&bytes))
}

/// The records in DER objects that stand one after another.
pub(super) fn from_der(bytes: &[u8]) -> Vec<Result<String, String>> {
    let damaged = |error: der::Error| format!("this DER is damaged or cut short: {}", error.kind());
    let read = |object| parameters(object).unwrap_or_else(|error| Err(damaged(error)));
    match objects(bytes) {
        Ok(all) => all.into_iter().map(read).collect(),
        Err(error) => vec![Err(damaged(error))],
    }
}

fn objects(bytes: &[u8]) -> der::Result<Vec<AnyRef<'_>>> {
    let (mut reader, mut all) = (SliceReader::new(bytes)?, Vec::new());
    while !reader.is_finished() {
        all.push(AnyRef::decode(&mut reader)?);
    }
    Ok(all)
}

/// The members of a sequence. Any other object has none.
fn members(object: AnyRef<'_>) -> der::Result<Vec<AnyRef<'_>>> {
    match object.tag() {
        Tag::Sequence => objects(object.value()),
        _ => Ok(Vec::new()),
    }
}

/// The record, or why sound DER gives none.
fn parameters(object: AnyRef) -> der::Result<Result<String, String>> {
    if object.tag() == Tag::ObjectIdentifier {
        let oid = object.decode_as::<ObjectIdentifier>()?.to_string();
        let name = NAMES.into_iter().find(|(own, _)| *own == oid);
        return Ok(Err(format!(
            "this only names the curve {}; openssl ecparam -in FILE -param_enc explicit writes its \
             parameters (add -inform DER for DER)",
            name.map_or(&*oid, |(_, name)| name)
        )));
    }
    let other = || {
        Ok(Err(format!(
            "this DER holds no explicit EC parameters; {FROM_A_KEY}"
        )))
    };
    let [_version, field, curve, base, order, ref optional @ ..] = members(object)?[..] else {
        return other();
    };
    let (&[kind, prime], &[a, b, ref seed @ ..]) = (&members(field)?[..], &members(curve)?[..])
    else {
        return other();
    };
    match kind.decode_as()? {
        PRIME_FIELD => {}
        BINARY_FIELD => {
            return Ok(Err(
                "the field is binary, and characteristic 2 is out of scope".into(),
            ));
        }
        _ => return other(),
    }
    let number = |bytes: &[u8]| Integer::from_digits(bytes, rug::integer::Order::Msf).to_string();
    let integer = |object: AnyRef| object.decode_as::<UintRef>().map(|n| number(n.as_bytes()));
    for octets in [a, b, base] {
        octets.tag().assert_eq(Tag::OctetString)?;
    }
    let cofactor = optional.first().filter(|h| h.tag() == Tag::Integer);
    let mut record = json!({
        "p": integer(prime)?,
        "a": number(a.value()),
        "b": number(b.value()),
        "generator": String::from_iter(base.value().iter().map(|byte| format!("{byte:02x}"))),
        "n": integer(order)?,
        "cofactor": cofactor.copied().map(integer).transpose()?,
    });
    // These say how the curve was derived. They are reported as unchecked.
    if !seed.is_empty() {
        record["seed"] = true.into();
    }
    if optional.len() > usize::from(cofactor.is_some()) {
        record["hash"] = true.into();
    }
    Ok(Ok(record.to_string()))
}
