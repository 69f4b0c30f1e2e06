const _: () = {
    use ::lexgen::__private::{self as __lexgen, native as __dialect};
    const __LEXGEN_CLASSES: __lexgen::Classes = __lexgen::Classes {
        is_text: true,
        narrow: __lexgen::Cells {
            width: 1u8,
            bytes: {
                static __LEXGEN_BYTES: [__lexgen::u8; 128usize] = *b"<128 bytes, hash 29ae8ee9>";
                &__LEXGEN_BYTES
            },
        },
        planes: __lexgen::Cells {
            width: 1u8,
            bytes: &[],
        },
        blocks: __lexgen::Cells {
            width: 1u8,
            bytes: &[],
        },
        leaves: __lexgen::Cells {
            width: 1u8,
            bytes: {
                static __LEXGEN_BYTES: [__lexgen::u8; 1usize] = *b"\0";
                &__LEXGEN_BYTES
            },
        },
    };
    const __LEXGEN_CONST_AUTOMATON: __lexgen::Automaton = __lexgen::Automaton {
        tables: __lexgen::Tables {
            classes: __LEXGEN_CLASSES,
            end_class: 6u32,
            contexts: &[],
            precedents: 2usize,
            opener_ranks: 0u32,
            bom: true,
            starts: __lexgen::Cells {
                width: 1u8,
                bytes: {
                    static __LEXGEN_BYTES: [__lexgen::u8; 12usize] = *b"\x01\x01\x01\x01\x01\x01\x02\x02\x02\x02\x02\x02";
                    &__LEXGEN_BYTES
                },
            },
            rows: {
                static __LEXGEN_BYTES: [__lexgen::u8; 208usize] = *b"<208 bytes, hash ae47bb17>";
                &__LEXGEN_BYTES
            },
            transitions: __lexgen::Cells {
                width: 1u8,
                bytes: {
                    static __LEXGEN_BYTES: [__lexgen::u8; 33usize] = *b"<33 bytes, hash fa656043>";
                    &__LEXGEN_BYTES
                },
            },
            accepts: {
                static __LEXGEN_BYTES: [__lexgen::u8; 144usize] = *b"<144 bytes, hash 70d2eb5c>";
                &__LEXGEN_BYTES
            },
            keywords: &[],
            splitters: &[],
            lead_bytes: &[],
        },
        split: __lexgen::None,
        wide_folds: __lexgen::None,
    };
    static __LEXGEN_AUTOMATON: __lexgen::Automaton = __LEXGEN_CONST_AUTOMATON;
    const __LEXGEN_MEMBERS_0: &[__lexgen::u8; 256] = {
        static __LEXGEN_BYTES: [__lexgen::u8; 256usize] = *b"<256 bytes, hash 8ee74cc3>";
        &__LEXGEN_BYTES
    };
    const __LEXGEN_RUN_0: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
        tests: &[
            __lexgen::Test {
                set_bits: 0u8,
                first: 48u8,
                last: 57u8,
            },
        ],
        bitmap: __lexgen::None,
        tests_stop: false,
        members: __LEXGEN_MEMBERS_0,
        bit: 1,
    });
    const __LEXGEN_RUN_1: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
        tests: &[
            __lexgen::Test {
                set_bits: 0u8,
                first: 97u8,
                last: 122u8,
            },
        ],
        bitmap: __lexgen::None,
        tests_stop: false,
        members: __LEXGEN_MEMBERS_0,
        bit: 2,
    });
    const __LEXGEN_RUN_2: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
        tests: &[
            __lexgen::Test {
                set_bits: 0u8,
                first: 47u8,
                last: 47u8,
            },
        ],
        bitmap: __lexgen::None,
        tests_stop: true,
        members: __LEXGEN_MEMBERS_0,
        bit: 4,
    });
    #[automatically_derived]
    impl<'s> __dialect::Lexer<'s> for Token {
        type Source = __lexgen::str;
        type Error = __lexgen::Error;
        type Extras = ();
        const __PLAIN_ACTIONS: __lexgen::Action = 5;
        const __AUTOMATON: &'static __lexgen::Automaton = &__LEXGEN_AUTOMATON;
        type __Memo = ();
        #[inline(always)]
        fn __usual(
            __lexgen_bytes: &[__lexgen::u8],
            __lexgen_token: &mut __lexgen::Offsets,
            __lexgen_setting: &__lexgen::Setting,
        ) -> __lexgen::Action {
            let mut __lexgen_pos = __lexgen_token.end;
            'token: loop {
                let mut __lexgen_start = __lexgen_pos;
                let __lexgen_action = 'matched: {
                    let __lexgen_action: __lexgen::Action = 'keyword: {
                        let mut __lexgen_last = __lexgen::RETRY;
                        let mut __lexgen_last_end = __lexgen_pos;
                        'put_back: {
                            if __lexgen_pos >= __lexgen_bytes.len() {
                                __lexgen::unlikely();
                                if !__lexgen_setting.partial {
                                    break 'matched __lexgen::END;
                                }
                                break 'put_back;
                            }
                            let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                            match __lexgen_byte {
                                47 => {
                                    __lexgen_pos += 1;
                                    match __lexgen_setting.precedent {
                                        0 => {
                                            'to6: {
                                                if __lexgen_pos >= __lexgen_bytes.len() {
                                                    __lexgen::unlikely();
                                                    break 'put_back;
                                                }
                                                let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                                match __lexgen_byte {
                                                    0..=46 | 48..=127 => {
                                                        __lexgen_pos += 1;
                                                        break 'to6;
                                                    }
                                                    128..=255 => {
                                                        __lexgen_pos += __lexgen::char_width(__lexgen_byte);
                                                        break 'to6;
                                                    }
                                                    _ => {}
                                                }
                                                if __lexgen::is_ascii_at(__lexgen_bytes, __lexgen_pos) {
                                                    break 'matched __lexgen::UNEXPECTED;
                                                }
                                                break 'put_back;
                                            }
                                            __lexgen_pos = __LEXGEN_RUN_2
                                                .skip(__lexgen_bytes, __lexgen_pos);
                                            if __lexgen_pos >= __lexgen_bytes.len() {
                                                __lexgen::unlikely();
                                                break 'put_back;
                                            }
                                            let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                            match __lexgen_byte {
                                                47 => {
                                                    __lexgen_pos += 1;
                                                    break 'matched 4;
                                                }
                                                _ => {}
                                            }
                                            if __lexgen::is_ascii_at(__lexgen_bytes, __lexgen_pos) {
                                                break 'matched __lexgen::UNEXPECTED;
                                            }
                                            break 'put_back;
                                        }
                                        _ => {
                                            break 'matched 3;
                                        }
                                    }
                                }
                                48..=57 => {
                                    __lexgen_pos += 1;
                                    __lexgen_pos = __LEXGEN_RUN_0
                                        .skip(__lexgen_bytes, __lexgen_pos);
                                    if __lexgen_pos >= __lexgen_bytes.len() {
                                        __lexgen::unlikely();
                                        __lexgen_last = 1;
                                        __lexgen_last_end = __lexgen_pos;
                                        break 'put_back;
                                    }
                                    let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                    match __lexgen_byte {
                                        46 => {
                                            __lexgen_last = 1;
                                            __lexgen_last_end = __lexgen_pos;
                                            __lexgen_pos += 1;
                                            if __lexgen_pos >= __lexgen_bytes.len() {
                                                __lexgen::unlikely();
                                                __lexgen_last = 2;
                                                __lexgen_last_end = __lexgen_pos;
                                                break 'put_back;
                                            }
                                            let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                            match __lexgen_byte {
                                                0..=45 | 47..=127 => {
                                                    __lexgen_pos += 1;
                                                    __lexgen_pos = __lexgen::step_back(
                                                        __lexgen_bytes,
                                                        __lexgen_pos,
                                                        1,
                                                    );
                                                    break 'matched 2;
                                                }
                                                128..=255 => {
                                                    __lexgen_pos += __lexgen::char_width(__lexgen_byte);
                                                    __lexgen_pos = __lexgen::step_back(
                                                        __lexgen_bytes,
                                                        __lexgen_pos,
                                                        1,
                                                    );
                                                    break 'matched 2;
                                                }
                                                _ => {}
                                            }
                                            break 'put_back;
                                        }
                                        _ => {}
                                    }
                                    break 'matched 1;
                                }
                                97..=122 => {
                                    __lexgen_pos += 1;
                                    __lexgen_pos = __LEXGEN_RUN_1
                                        .skip(__lexgen_bytes, __lexgen_pos);
                                    if __lexgen_pos >= __lexgen_bytes.len() {
                                        __lexgen::unlikely();
                                        break 'put_back;
                                    }
                                    let __lexgen_byte = __lexgen_bytes[__lexgen_pos];
                                    match __lexgen_byte {
                                        40 => {
                                            __lexgen_pos += 1;
                                            __lexgen_pos = __lexgen::step_back(
                                                __lexgen_bytes,
                                                __lexgen_pos,
                                                1,
                                            );
                                            break 'matched 0;
                                        }
                                        _ => {}
                                    }
                                    if __lexgen::is_ascii_at(__lexgen_bytes, __lexgen_pos) {
                                        break 'matched __lexgen::UNEXPECTED;
                                    }
                                    break 'put_back;
                                }
                                _ => {}
                            }
                            __lexgen_pos += __lexgen::char_width(__lexgen_byte);
                            break 'matched __lexgen::UNEXPECTED;
                        }
                        if __lexgen_last == __lexgen::RETRY || __lexgen_setting.partial {
                            break 'matched __lexgen::RETRY;
                        }
                        __lexgen_pos = __lexgen_last_end;
                        if __lexgen_last < 6 {
                            break 'matched __lexgen_last;
                        }
                        __lexgen_last
                    };
                    __lexgen_action
                };
                *__lexgen_token = __lexgen::Offsets {
                    start: __lexgen_start,
                    end: __lexgen_pos,
                };
                return __lexgen_action;
            }
        }
        const __HAS_SLICES: __lexgen::bool = false;
        #[cfg(not(target_pointer_width = "16"))]
        const __FUSED: __lexgen::Option<&'static __lexgen::Fused> = __lexgen::Some(
            &__lexgen::Fused {
                steps: b"<65536 bytes, hash 9d0f050a>",
                states: 16usize,
                actions: b"<512 bytes, hash ff779ac6>",
                skip: 5u32,
                entries: b"\0\x02",
                blanks: 3u8,
                inners: 9u8,
                stops: [6u8, 11u8],
                wider_stops: [6u8, 11u8],
                varying: [0u64, 0u64, 0u64, 0u64],
                similar_modes: &[true],
                known: [3u8, 15u8],
                keywords: __lexgen::None,
            },
        );
        #[cfg_attr(debug_assertions, inline(always))]
        #[cfg_attr(not(debug_assertions), inline)]
        fn __plain(
            __lexgen_action: __lexgen::Action,
            __lexgen_it: &'s __lexgen::str,
        ) -> Self {
            let _ = __lexgen_it;
            {
                let mut __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Call {});
                let _ = &__lexgen_plain;
                match __lexgen_action {
                    0 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Call {}),
                    1 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Integer {}),
                    2 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Float {}),
                    3 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Divide {}),
                    4 => __lexgen_plain = __lexgen::ManuallyDrop::new(Self::Regex {}),
                    _ => __lexgen::not_plain(),
                }
                __lexgen::ManuallyDrop::into_inner(__lexgen_plain)
            }
        }
        type __Note = ();
        type __Layout = ();
        type Mode = ();
        type __Openings = ();
        const __BOM: __lexgen::bool = true;
        const __HAS_PRECEDENTS: __lexgen::bool = true;
        const __ERROR_OFFSET: __lexgen::Option<__lexgen::u16> = __lexgen::None;
        #[inline(always)]
        fn __precedent(&self) -> __lexgen::u16 {
            match *self {
                Self::Call { .. } => 0u16,
                Self::Integer { .. } => 1u16,
                Self::Float { .. } => 1u16,
                Self::Divide { .. } => 0u16,
                Self::Regex { .. } => 0u16,
            }
        }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __other(
            __lexgen_scanner: &mut __dialect::Scanner<'s, Self>,
            __lexgen_action: __lexgen::Action,
        ) -> __lexgen::Acted<Self, __lexgen::Error> {
            __lexgen::Some::<
                __lexgen::Option<__lexgen::Result<Self, _>>,
            >(
                match __lexgen_action {
                    __lexgen::END => {
                        __dialect::reach_end(__lexgen_scanner);
                        return __lexgen::None;
                    }
                    __lexgen::PAUSE => return __lexgen::None,
                    _ => {
                        __lexgen::Some(
                            __lexgen::Err(
                                __dialect::unmatched(__lexgen_scanner, __lexgen_action),
                            ),
                        )
                    }
                },
            )
        }
    }
    #[automatically_derived]
    impl<'s> __lexgen::Lend<'s> for Token {
        type Token = Token;
    }
};
