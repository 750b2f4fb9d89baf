//! Finds JPEG files that end early. The decoder would fill their missing part with grey.

const MARKER: u8 = 0xff;
const END_OF_IMAGE: u8 = 0xd9;

/// Whether the end marker is missing. Segments are stepped over, since one may hold a thumbnail
/// with an end marker of its own, and whatever follows the end is ignored, such as a video.
pub(super) fn is_cut_off(bytes: &[u8]) -> bool {
    let mut position = 0;
    while let Some(rest) = bytes.get(position..) {
        position += match *rest {
            [] => break,
            [MARKER, END_OF_IMAGE, ..] => return false,
            [MARKER, code, high, low, ..] if starts_segment(code) => {
                2 + usize::from(u16::from_be_bytes([high, low]))
            }
            _ => 1,
        };
    }
    true
}

/// The other codes are escaped data, restarts, the start of the image and padding: none has a length.
fn starts_segment(code: u8) -> bool {
    matches!(code, 0xc0..=0xcf | 0xda..=0xfe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_end_of_the_main_image_counts() {
        let thumbnail = b"\xff\xe1\x00\x06\xff\xd8\xff\xd9";
        let scan = b"\xff\xda\x00\x02ab\xff\x00c\xff\xd0d\xff";
        let file = [&b"\xff\xd8"[..], thumbnail, scan, b"\xff\xd9"].concat();
        assert!((0..file.len()).all(|length| is_cut_off(&file[..length])));
        assert!(!is_cut_off(&file));
        assert!(!is_cut_off(&[&file[..], b"\xff\xe1video"].concat()));
    }
}
